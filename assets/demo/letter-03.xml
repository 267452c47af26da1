<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her brother, Yokohama, 28 June 1869</title>
        <respStmt xml:id="hw">
          <resp>general editing</resp>
          <name>Harriet Wexcombe</name>
        </respStmt>
        <respStmt xml:id="gb">
          <resp>transcription</resp>
          <name>Giulia Bertolanzi</name>
        </respStmt>
        <respStmt xml:id="ks">
          <resp>Japanese sources</resp>
          <name>Kenji Shirakabe</name>
        </respStmt>
        <respStmt xml:id="to">
          <resp>encoding</resp>
          <name>Tomás Okonedo</name>
        </respStmt>
        <respStmt xml:id="mr">
          <resp>proofreading</resp>
          <name>Maren Røsvik</name>
        </respStmt>
      </titleStmt>
      <publicationStmt>
        <p>The Silk Letters of Livia Marangon, 1869–1873</p>
      </publicationStmt>
      <sourceDesc>
        <p>Invented for this demonstration.</p>
      </sourceDesc>
    </fileDesc>
    <revisionDesc status="published">
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2023-06-12" who="#hw" status="published">Released with the first group of letters</change>
      <change when="2023-02-07" who="#ks">居留地の地番を当時の地図と照合</change>
      <change when="2023-01-24" who="#mr" status="proofed">Proofread against the facsimile</change>
      <change when="2022-05-17" who="#ks">Identified the inn she calls “Casa dei Pini”</change>
      <change when="2022-05-10" who="#ks">日本語の地名に読みを追加</change>
      <change when="2021-06-01" who="#to" status="encoded">Tagged people, places and ships</change>
      <change when="2021-05-25" who="#to">Encoded the sketch of the harbour as a figure</change>
      <change when="2020-06-09" who="#hw">Drafted the English translation</change>
      <change when="2020-01-28" who="#gb">Trascritte le aggiunte a margine</change>
      <change when="2020-01-14" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2019-10-01" who="#to">Created the file from the template</change>
      <change when="2023-09-04" who="team.xml#ia">Added the shelfmark of the envelope</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <p>Caro Nane, eccomi a terra, e la terra si muove ancora.</p>
    </body>
  </text>
</TEI>

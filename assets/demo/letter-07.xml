<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her brother, Yokohama, 20 August 1871</title>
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
      </titleStmt>
      <publicationStmt>
        <p>The Silk Letters of Livia Marangon, 1869–1873</p>
      </publicationStmt>
      <sourceDesc>
        <p>Invented for this demonstration.</p>
      </sourceDesc>
    </fileDesc>
    <revisionDesc status="encoded">
      <change when="2025-03-25" who="#hw">Added two articles on the 1871 season to the bibliography</change>
      <change when="2025-01-14" who="#to" status="encoded">Tagged people, places and currencies</change>
      <change when="2024-11-26" who="#to"/>
      <change when="2024-07-02" who="#ks">Identified the two brokers named in the postscript</change>
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2023-12-05" who="#hw">Drafted the English translation</change>
      <change when="2023-08-22" who="team.xml#ia">Found the second sheet, misfiled among the accounts</change>
      <change when="2023-03-07" who="#gb">Corretta la data: 1871, non 1877</change>
      <change when="2023-02-21" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2023-02-14" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <p>Caro Nane, non mandare altro denaro finché non ti scrivo.</p>
    </body>
  </text>
</TEI>

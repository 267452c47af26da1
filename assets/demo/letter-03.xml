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
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/03r.jpg"/>
        <opener>
          <dateline><placeName>Yokohama</placeName>, 28 giugno 1869</dateline>
          <salute>Caro <persName>Nane</persName>,</salute>
        </opener>
        <p>eccomi a terra, e la terra si muove ancora. La <name type="ship">Berenice</name> ci ha
          <lb/>lasciati in rada sotto una pioggia tiepida come il brodo.</p>
        <p>Alloggio alla Casa dei Pini, al numero 67, sulla strada
          <lb/>di <placeName>Benten</placeName><note xml:lang="ja">弁天（べんてん）</note>. Di pini ce n’è uno.
          <note xml:lang="en">The Matsukaze-ya, an inn kept by a tea packer’s widow.</note></p>
        <pb n="2" facs="https://img.example.org/03v.jpg"/>
        <p>Ti disegno il porto, così non dirai che invento.
          <add place="margin">La macchia è il vulcano.</add></p>
        <figure><figDesc>The harbour in pen and ink, with five ships and a blot.</figDesc></figure>
        <closer><signed>Tua Livia</signed></closer>
      </div>
      <div type="translation" xml:lang="en">
        <p>Dear Nane, here I am on land, and the land is still moving. The Berenice left us in the
          roads, in rain as warm as broth.</p>
        <p>I lodge at the House of Pines, number 67, on the Benten road. There is one pine.</p>
        <p>I am drawing you the harbour, so you cannot say I make things up. The blot is the volcano.</p>
      </div>
      <div type="source"><p>The envelope is kept apart: busta 1, no. 3 bis.</p></div>
    </body>
  </text>
</TEI>

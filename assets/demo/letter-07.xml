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
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/07r.jpg"/>
        <opener>
          <dateline><placeName>Yokohama</placeName>, 20 agosto 1871</dateline>
          <salute>Caro <persName>Nane</persName>,</salute>
        </opener>
        <p>non mandare altro denaro finché non ti scrivo. I cartoni sono tanti che il prezzo
          <lb/>cala fra la colazione e il pranzo: ieri due <unit type="currency">dollari</unit>, oggi uno.</p>
        <pb n="2" facs="https://img.example.org/07b.jpg"/>
        <p>Ho visto un uomo bruciarne mille sulla riva, per tener su il resto.
          <lb/>L’odore non mi esce dallo scialle.</p>
        <closer><signed>Tua Livia</signed></closer>
        <postscript>
          <p>Di <persName>Cihei</persName> mi fido, di <persName>Manzò</persName> no.
            <note xml:lang="en">The brokers Kiriya Chihei and Tsutaya Manzō.</note></p>
        </postscript>
      </div>
      <div type="translation" xml:lang="en">
        <p>Dear Nane, send no more money until I write. There are so many cards that the price falls
          between breakfast and lunch: two dollars yesterday, one today.</p>
        <p>I saw a man burn a thousand on the shore, to keep up the rest. The smell will not leave
          my shawl. I trust <persName>Chihei</persName>, but not <persName>Manzō</persName>.</p>
      </div>
      <div type="bibliography">
        <bibl>E. Valdrighetti, <title>The Glut of 1871</title>, 1987.</bibl>
        <bibl>N. Kurobane, <title>Bonfires on the Bund</title>, 2009.</bibl>
      </div>
    </body>
  </text>
</TEI>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To the Società Bacologica, Yokohama, 3 September 1869</title>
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
      <change when="2024-10-07" who="#hw" status="published">Released with the second group of letters</change>
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2024-02-27" who="#mt">Checked the sums in the table of prices</change>
      <change when="2023-11-13" who="#mr" status="proofed">Proofread against the facsimile</change>
      <change when="2022-09-06" who="#ks">蚕種の産地名を同定</change>
      <change when="2022-08-30" who="#ks #hw">Wrote the note on silkworm egg cards and their stamps</change>
      <change when="2022-01-18" who="#to" status="encoded">Tagged people, places and currencies</change>
      <change when="2021-12-07" who="#to">Encoded the table of prices</change>
      <change when="2020-09-22" who="#hw">Drafted the English translation</change>
      <change when="2020-05-12" who="#gb">Uniformata la resa delle cifre in dollari messicani</change>
      <change when="2020-04-28" who="#gb" status="draft">Prima trascrizione dalla copia d’ufficio</change>
      <change when="2020-04-20" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/04r.jpg"/>
        <opener>
          <dateline><placeName>Yokohama</placeName>, 3 settembre 1869</dateline>
          <salute>Egregi Signori,</salute>
        </opener>
        <p>i cartoni di quest’anno sono pochi, belli e carissimi. Ne ho scartati trecento
          <lb/>che portavano un timbro troppo fresco.
          <note xml:lang="en">Each card bore its breeder’s stamp; old ones were often restamped.</note></p>
        <p>Ecco quanto ho pagato al signor <persName>Ferraboschi</persName>,
          in <unit type="currency">dollari</unit> messicani:</p>
        <table>
          <row><cell>Giosciù<note xml:lang="ja">上州</note></cell><cell>400</cell><cell>1200</cell></row>
          <row><cell>Sinsciù<note xml:lang="ja">信州</note></cell><cell>250</cell><cell>875</cell></row>
          <row><cell>totale</cell><cell>650</cell><cell>2075</cell></row>
        </table>
        <pb n="2" facs="https://img.example.org/04v.jpg"/>
        <p>Le casse viaggino lontano dalle caldaie, o i bachi nasceranno a <placeName>Aden</placeName>.</p>
        <closer><choice><abbr>Dev.ma</abbr><expan>Devotissima</expan></choice>
          <signed>Livia Marangon</signed></closer>
      </div>
      <div type="translation" xml:lang="en">
        <p>Gentlemen, this year’s cards are few, fine and very dear. I have refused three
          hundred that bore too fresh a stamp. The table shows what I paid Signor Ferraboschi.</p>
        <p>Keep the crates away from the boilers, or the worms will hatch at Aden.</p>
      </div>
    </body>
  </text>
</TEI>

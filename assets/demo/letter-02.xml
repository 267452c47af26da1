<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her mother, Suez, 9 May 1869</title>
        <respStmt xml:id="hw">
          <resp>general editing</resp>
          <name>Harriet Wexcombe</name>
        </respStmt>
        <respStmt xml:id="gb">
          <resp>transcription</resp>
          <name>Giulia Bertolanzi</name>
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
      <change when="2024-03-18" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2023-06-12" who="#hw" status="published">Released with the first group of letters</change>
      <change when="2022-11-15" who="#mr" status="proofed">Proofread against the facsimile</change>
      <change when="2022-11-14" who="#mr #hw">Settled the reading of the water-stained lines</change>
      <change when="2021-10-02" who="#hw">Added the canal company’s report to the bibliography</change>
      <change when="2021-04-13" who="#to" status="encoded">Tagged people, places and ships</change>
      <change when="2021-04-13" who="#to" status="encoded">Tagged people, places and ships</change>
      <change when="2021-04-09" who="#to">Marked line and page breaks</change>
      <change when="2020-03" who="#hw">Drafted the English translation</change>
      <change when="2019-12-10" who="#gb">Segnalate le lacune dovute all’umidità</change>
      <change when="2019-11-19" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2019-10-01" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/02r.jpg"/>
        <opener>
          <dateline><placeName>Suez</placeName>, 9 maggio 1869</dateline>
          <salute>Mamma carissima,</salute>
        </opener>
        <p>qui la sabbia entra perfino nel calamaio. Abbiamo passato il deserto in ferrovia,
          <lb/>con le tendine chiuse e un cestino di arance sulle ginocchia.</p>
        <p>Ho visto il canale: per ora è un fosso con molti <unclear reason="damp">ingegneri</unclear>.
          <lb/>Dicono che a novembre ci passeranno le navi.</p>
        <pb n="2" facs="https://img.example.org/02v.jpg"/>
        <p>Domani mi imbarco sulla <name type="ship">Berenice</name>. Dite a don <persName>Piero</persName>
          che la sua medaglia <gap reason="damp"/> sempre al collo.</p>
        <closer>Vostra <choice><abbr>obb.ma</abbr><expan>obbedientissima</expan></choice> figlia
          <signed>Livia</signed></closer>
      </div>
      <div type="translation" xml:lang="en">
        <p>Dearest Mamma, here the sand gets even into the inkwell. We crossed the desert by rail, with
          the blinds down and a basket of oranges on our knees.</p>
        <p>I have seen the canal: so far it is a ditch with a great many engineers.
          They say that ships will pass through it in November.</p>
        <p>Tomorrow I board the Berenice. Tell Don Piero that his medal [is] always round my neck.</p>
      </div>
      <div type="bibliography">
        <bibl>The canal company’s <title>Report on the Spring Dredging</title>, 1869.</bibl>
      </div>
    </body>
  </text>
</TEI>

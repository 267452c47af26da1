<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her mother, at sea, 6 December 1872</title>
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
      </titleStmt>
      <publicationStmt>
        <p>The Silk Letters of Livia Marangon, 1869–1873</p>
      </publicationStmt>
      <sourceDesc>
        <p>Invented for this demonstration.</p>
      </sourceDesc>
    </fileDesc>
    <revisionDesc status="draft">
      <change when="2025-05-20" who="#hw">Began the English translation</change>
      <change when="2025-04-29" who="gb">Aggiunta una nota sul nome del capitano</change>
      <change when="2025-04-08" who="#gb">Trascritto il biglietto allegato</change>
      <change from="2025-02-18" to="2025-03-11" who="#gb">Collazione con la minuta conservata nel diario</change>
      <change when="2024-12-10" who="team.xml#ia">Replaced the photographs of pages 3 and 4</change>
      <change when="2024-10-15" who="#gb">Segnalate tre parole illeggibili</change>
      <change when="2024-10-01" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2024-09-24" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/08-1.jpg"/>
        <opener>
          <dateline>In mare, 6 dicembre 1872</dateline>
          <salute>Mamma carissima,</salute>
        </opener>
        <p>torno con quattromila cartoni e una tosse. I cartoni stanno benissimo.</p>
        <pb n="2" facs="https://img.example.org/08-2.jpg"/>
        <p>Il capitano <persName>Scarpazza</persName> mi ha ceduto la cabina più fresca,
          <lb/>e io l’ho ceduta ai bachi.
          <note>Nel diario il nome del capitano è scritto «Scarpassa».</note></p>
        <pb n="3" facs="https://img.example.org/08-3-retake.jpg"/>
        <p>Dormo in sala da pranzo, fra <gap reason="illegible" quantity="3" unit="word"/>.
          <lb/>Sarò a <placeName>Vicenza</placeName> per l’Epifania: non fate ammazzare il cappone prima.</p>
        <pb n="4" facs="https://img.example.org/08-4-retake.jpg"/>
        <closer><signed>Vostra Livia</signed></closer>
      </div>
      <div type="enclosure" xml:lang="it">
        <p>Per <persName>Teresa</persName>: il ventaglio è tuo, il tè è di tutti.</p>
      </div>
      <div type="translation" xml:lang="en">
        <p>Dearest Mamma, I am coming home with four thousand cards and a cough. The cards are very well.</p>
        <p>Captain Scarpazza gave up the coolest cabin to me, and I have given it up to the worms.</p>
      </div>
    </body>
  </text>
</TEI>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her sister, Maebashi, 14 June 1870</title>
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
    <revisionDesc status="proofed">
      <change when="20244-11-19" who="#mr">Corrected the spelling of Maebashi in the notes</change>
      <change when="2024-10-29" who="#mr" status="proofed">Proofread against the facsimile</change>
      <change when="2024-05-14" who="#ks">Traced the route on a post road map</change>
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2023-10-10" who="#ks">宿場の名前を三か所訂正</change>
      <change when="2023-04-04" who="#to" status="encoded">Tagged people and places</change>
      <change when="2023-03-21" who="#to">Marked the cross-written last page</change>
      <change when="2021-11-16" who="#hw">Drafted the English translation</change>
      <change when="2021-02-09" who="#gb">Trascritta la pagina a scrittura incrociata</change>
      <change when="2021-01-26" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2020-12-15" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/05r.jpg"/>
        <opener>
          <dateline><placeName>Maebashi</placeName>, 14 giugno 1870</dateline>
          <salute><persName>Teresa</persName> mia,</salute>
        </opener>
        <p>ho visto più gelsi in tre giorni che in tutta la vita. Abbiamo dormito a
          <lb/>Okegava, a Cumagai e a Fucaja, sempre per terra e sempre benissimo.
          <note xml:lang="en">She followed the inland post road, then turned north for Maebashi.</note></p>
        <p>Qui i bachi abitano il piano di sopra e i padroni quello di sotto. Di notte li senti
          <lb/>mangiare: pare che piova.
          <note xml:lang="en">The house stood just outside <placeName>Maebashi</placeName>.</note></p>
        <pb n="2" facs="https://img.example.org/05v.jpg"/>
        <p rend="cross-written">Scrivo di traverso perché la carta è finita. La signora
          <persName>Oume</persName> ha guardato le mie mani e ha detto che sono del mestiere.</p>
        <closer><signed>La tua Livia</signed></closer>
      </div>
      <div type="translation" xml:lang="en">
        <p>My Teresa, I have seen more mulberries in three days than in all my life. We slept at three
          post towns, always on the floor and always very well.</p>
        <p>Here the worms live upstairs and their masters below. At night you hear them eating: it
          sounds like rain.</p>
        <p>I write crosswise because the paper has run out. Signora Oume looked at my hands and said
          that I belong to the trade.</p>
      </div>
    </body>
  </text>
</TEI>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To an unnamed friend, Vicenza, spring 1873</title>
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
    <revisionDesc status="drafy">
      <change when="2025-06-10" who="#hw">Queried whether the addressee is Oume Takanezawa</change>
      <change when="2025-06-03" who="#ks">宛名の候補について覚え書きを追加</change>
      <change when="2025-05-27" who="#gb">Proposta una datazione in base alla filigrana</change>
      <change when="2025-05-13" who="team.xml#ia">Measured the sheet and described the watermark</change>
      <change when="2025-05-06" who="#gb">Prima trascrizione dalla minuta</change>
      <change when="2025-04-22" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/09r.jpg"/>
        <opener>
          <dateline><placeName>Vicenza</placeName>, <supplied>primavera 1873</supplied></dateline>
          <salute>Amica lontana,</salute>
        </opener>
        <p>i tuoi bachi sono nati tutti la stessa mattina. Li ho messi al piano di sopra,
          <lb/>come fai tu, e la mamma dice che ho perso il giudizio.</p>
        <p>Quest’anno non parto: il medico <del>non vuole</del> <add>ha ragione</add>.
          <lb/>Di notte salgo a sentirli mangiare, e mi pare di essere <unclear>da te</unclear>.</p>
        <pb n="2" facs="https://img.example.org/09v.jpg"/>
        <p>Chi ti leggerà questa lettera? Mettiti quei guanti, una buona volta.</p>
      </div>
      <div type="commentary" xml:lang="en">
        <p>One sheet, 212 by 134 mm, folded twice. The watermark is a moth above three hills.
          The household accounts use this paper only from March to May 1873.</p>
        <p>The friend may be <persName>Oume Takanezawa</persName>, who raises silkworms upstairs
          and cannot read Italian. Are these the gloves of letter 6?</p>
        <p xml:lang="ja">宛名の候補は、島村か前橋の蚕種家。</p>
      </div>
    </body>
  </text>
</TEI>

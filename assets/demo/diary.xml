<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Travel diary, 1869–1872</title>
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
    <profileDesc>
      <creation>
        <listChange ordered="true">
          <change xml:id="pencil" from="1869-05" to="1872-12" target="#leaf-1 #leaf-2 #leaf-3">First writing, in pencil, on the journeys</change>
          <change xml:id="ink" notBefore="1873" notAfter="1881">Revision in ink, at home
            <listChange ordered="true">
              <change xml:id="brown" when="1873" target="#leaf-1">Brown ink: softens what she says of herself</change>
              <change xml:id="violet" notBefore="1880" notAfter="1881" target="#leaf-2">Violet ink: prepares the text for a reader
                <listChange ordered="false">
                  <change xml:id="violet-names">Supplies full names</change>
                  <change xml:id="violet-dates">Adds dates in the margin</change>
                </listChange>
              </change>
            </listChange>
          </change>
          <change xml:id="niece" notBefore="1904" target="#leaf-41">Her niece numbers the leaves</change>
        </listChange>
      </creation>
    </profileDesc>
    <revisionDesc status="encoded">
      <change when="2025-06-17" who="#to">Linked the pencil additions to their stage</change>
      <change when="2025-03-04" who="#gb #hw">Agreed the order of the two ink revisions</change>
      <change when="2024-11-12" who="#to" status="encoded">Encoded deletions and additions on leaves 1 to 12</change>
      <change when="2024-08-20" who="#ks">挟み込みの荷札を翻刻</change>
      <change when="2024-06-11" who="#gb">Distinte le due mani a inchiostro</change>
      <change when="2024-04-16" who="#hw">Wrote the introduction to the stages of writing</change>
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2024-01-23" who="team.xml#ia">Supplied ultraviolet photographs of the erased passages</change>
      <change from="2023-09" to="2023-12" who="#gb">Trascritte le carte 13–40</change>
      <change when="2023-04-18" who="#gb">Trascritte le carte 7–12</change>
      <change when="2022-06-14" who="#gb">Trascritte le carte 1–6</change>
      <change when="2022-03-08" who="#gb" status="draft">Numerate le carte e descritta la legatura</change>
      <change when="2022-03-01" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <p xml:id="leaf-1" change="#pencil">Partita all’alba. <del change="#brown">Ho paura.</del>
        <add change="#brown">Mare calmo.</add></p>
      <p xml:id="leaf-2" change="#pencil">Il console dice che una donna
        <add change="#violet">sola</add> non può comprare seme.
        <add change="#violet-names">Si chiamava Ferraboschi.</add></p>
      <p xml:id="leaf-3" change="#pencil">Comprati <del change="#blue">cento</del>
        <add change="#blue">duecento</add> cartoni.</p>
      <pb n="7" facs="https://img.example.org/d07.jpg"/>
      <p>Terremoto a colazione. Nessuno ha posato la tazza.</p>
      <pb n="13" facs="https://img.example.org/d13.jpg"/>
      <p>Tre giorni fra i gelsi. <del rend="erased">Resterei.</del></p>
      <p xml:lang="ja"><note>挟み込みの荷札</note>横浜行　種紙二十枚　水濡れ無用</p>
      <note>Quaranta carte numerate, legate in tela verde. Due inchiostri: bruno e viola.</note>
      <note xml:lang="en">She wrote in pencil on her journeys and revised in ink at home, first in brown
        and years later in violet.</note>
    </body>
  </text>
</TEI>

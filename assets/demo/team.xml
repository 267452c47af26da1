<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Contributors outside the editorial team</title>
        <respStmt xml:id="hw">
          <resp>general editing</resp>
          <name>Harriet Wexcombe</name>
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
    <revisionDesc status="published">
      <change when="2024-02-06" who="#hw">Updated Ilaria’s affiliation</change>
      <change when="2023-06-12" who="#hw" status="published">Released with the first group of letters</change>
      <change when="2021-01-12" who="#to">Split names into forename and surname</change>
      <change when="2019-09-10" who="#hw" status="draft">Started the list</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <listPerson>
        <person xml:id="ia" role="cataloguing">
          <persName><forename>Ilaria</forename><surname>Anzoletto</surname></persName>
          <affiliation>Archivio di famiglia Marangon</affiliation>
        </person>
      </listPerson>
    </body>
  </text>
</TEI>

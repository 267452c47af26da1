<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Marangon papers: description of the archive</title>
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
        <msDesc>
          <msIdentifier><idno>Carte Marangon, buste 1–3</idno></msIdentifier>
          <additional>
            <adminInfo>
              <recordHist>
                <source><p>A typed inventory kept with the boxes.</p></source>
                <change when="2023-08-22" who="team.xml#ia">Recounted the leaves of box 2</change>
                <change when="2020-07" who="team.xml#ia">Revised after the papers were rehoused</change>
                <change when="2019-09-17" who="team.xml#ia">First catalogued</change>
              </recordHist>
            </adminInfo>
          </additional>
        </msDesc>
      </sourceDesc>
    </fileDesc>
    <revisionDesc status="published">
      <change when="2025-05-13" who="team.xml#ia">Listed the draft found in the diary’s back pocket</change>
      <change when="2024-10-07" who="#hw">Updated the concordance for the second group of letters</change>
      <change when="2023-08-22" who="team.xml#ia">Moved a sheet from the accounts to letter 7</change>
      <change when="2023-06-12" who="#hw" status="published">Released with the first group of letters</change>
      <change when="2023-03-14" who="#mr" status="proofed">Proofread the shelfmarks</change>
      <change when="2022-02-15" who="team.xml#ia">Described the account books</change>
      <change when="2021-07-06" who="#to" status="encoded">Converted the inventory to manuscript descriptions</change>
      <change when="2020-11-03" who="#gb">Aggiunta la storia del fondo</change>
      <change when="2020-07" who="team.xml#ia">Checked the inventory against the boxes</change>
      <change when="2019-09-17" who="team.xml#ia" status="draft">Typed the inventory</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <p>Three boxes: letters, account books and a diary.</p>
      <p xml:lang="it">Le carte rimasero in una cappelliera fino al 1961, quando passarono all’archivio.</p>
      <msDesc>
        <msIdentifier><idno>Busta 1</idno></msIdentifier>
        <p>Letters, on twelve sheets. The second sheet of letter 7 was found among the accounts.</p>
      </msDesc>
      <msDesc>
        <msIdentifier><idno>Busta 2</idno></msIdentifier>
        <p>Four account books in marbled boards, one nibbled by mice.</p>
      </msDesc>
      <msDesc>
        <msIdentifier><idno>Busta 3</idno></msIdentifier>
        <p>The diary. Its back pocket held the draft of a letter to a friend, now letter 9.</p>
      </msDesc>
      <p>Concordance: letters 1 to 4 of the edition are nos. 1 to 4 in busta 1.</p>
    </body>
  </text>
</TEI>

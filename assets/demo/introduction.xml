<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Introduction and editorial principles</title>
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
      <change when="2025-06-24" who="#hw">Announced the third group of letters</change>
      <change when="2025-01-21" who="#hw">Explained how uncertain dates are shown</change>
      <change when="2024-12-03" who="#ks">凡例に変体仮名の扱いを追記</change>
      <change when="2024-10-07" who="#hw">Revised for the second group of letters</change>
      <change when="2024-09-10" who="#mr">Proofread the new section on the silk trade</change>
      <change when="2024-08-06" who="#hw #ks">Wrote a section on the trade in silkworm eggs</change>
      <change when="2023-06-12" who="#hw" status="published">Released with the first group of letters</change>
      <change when="2023-05-16" who="#mr" status="proofed">Proofread the whole text</change>
      <change when="2023-04-25" who="#gb">Tradotti in italiano i criteri di edizione</change>
      <change when="2022-07-12" who="#hw">Put the bibliography into one style</change>
      <change when="2021-08-24" who="#to" status="encoded">Encoded notes and citations</change>
      <change when="2021-02-23" who="#hw #gb">Agreed to keep her spelling and punctuation</change>
      <change when="2020-08-18" who="#hw">Wrote the biographical sketch</change>
      <change when="2019-09-03" who="#hw" status="draft">Outlined the editorial principles</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="life">
        <head>Livia Marangon</head>
        <p>Livia Marangon sailed to Japan four times to buy silkworm eggs. She was born in 1838 above a
          spinning mill, and went because her brother, who was meant to go, had broken his leg.</p>
        <p>Her niece kept the papers in a hatbox.<note>See <bibl>Valdrighetti, p. 12</bibl>.</note></p>
      </div>
      <div type="trade">
        <head>The trade in silkworm eggs</head>
        <p>Disease had emptied the silkworm houses of Italy. Healthy eggs came from Japan, laid on
          cards, and had to be kept cool until the mulberries were in leaf.</p>
      </div>
      <div type="principles">
        <head>Editorial principles</head>
        <p>Her spelling and punctuation are kept as she wrote them.</p>
        <p>A date that we have inferred is shown in square brackets, with our reasons in a note.</p>
        <p xml:lang="ja">変体仮名は現行の平仮名に改めた。</p>
        <p>Each letter is followed by an English translation.</p>
        <p xml:lang="it">Si conservano grafia e punteggiatura; ogni lettera è seguita dalla traduzione.</p>
      </div>
      <div type="releases">
        <p>The first group of letters follows her from Brindisi to Yokohama.
          The second shows her at work in the egg market.</p>
        <p>A third group will follow this autumn. It takes her to <placeName>Maebashi</placeName>,
          where she meets <persName>Oume Takanezawa</persName>,
          and home to <placeName>Vicenza</placeName>.</p>
      </div>
      <div type="bibliography">
        <bibl>E. Valdrighetti, <title>The Glut of 1871</title>, 1987.</bibl>
      </div>
    </body>
  </text>
</TEI>

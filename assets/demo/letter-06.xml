<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>From Oume Takanezawa, Shimamura, 2 November 1870</title>
        <respStmt xml:id="hw">
          <resp>general editing</resp>
          <name>Harriet Wexcombe</name>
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
    <revisionDesc status="encoded">
      <change when="2025-02-11" who="#mr" status="proofed">Proofread the translation only, with Kenji</change>
      <change when="2024-12-03" who="#ks">変体仮名の翻刻方針を凡例に合わせて統一</change>
      <change when="2024-09-17" who="#to" status="encoded">Aligned the Japanese text with its translation</change>
      <change when="2024-06-25" who="#to #ks">Added ruby for the place names</change>
      <change when="2024-03-19" who="#to">Pointed the facsimile links at the new image server</change>
      <change when="2023-7" who="#hw">Revised the English translation for tone</change>
      <change when="2023-05-09" who="#ks">Drafted the English translation</change>
      <change when="2022-12-13" who="#ks">追伸の二行を再読</change>
      <change when="2022-11-22" who="#ks">印章の文字を判読</change>
      <change when="2022-10-04" who="#ks" status="draft">原本から翻刻</change>
      <change when="2022-09-27" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="ja">
        <pb n="1" facs="https://img.example.org/06r.jpg"/>
        <opener><salute>リヴィア様</salute></opener>
        <p n="1">お約束の種紙、二十枚お送りいたします。
          <lb/>今年の<ruby><rb>島村</rb><rt>しまむら</rt></ruby>は、桑はよく茂りました。</p>
        <p n="2"><ruby><rb>横浜</rb><rt>よこはま</rt></ruby>までは弟が運びます。
          <lb/>船の上では、風通しのよい所にお置きください。</p>
        <pb n="2" facs="https://img.example.org/06v.jpg"/>
        <closer>
          <signed><persName>高根沢うめ</persName></signed>
          <stamp>高根沢蚕種</stamp>
        </closer>
        <postscript>
          <p n="3">いただいた手袋は、もったいなくて
            <lb/>まだ使えません。</p>
        </postscript>
      </div>
      <div type="translation" xml:lang="en">
        <p n="1">Dear Livia, I am sending you the twenty egg cards I promised.
          The mulberries have grown thick in Shimamura this year.</p>
        <p n="2">My younger brother will carry them as far as Yokohama.
          On the ship, please keep them where the air moves.</p>
        <p n="3">The gloves you gave me are too good, and I cannot yet bring myself to wear them.</p>
      </div>
    </body>
  </text>
</TEI>

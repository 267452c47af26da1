<?xml version="1.0" encoding="UTF-8"?>
<!-- Part of teilog's demo. The edition, its sources and its people are invented. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>To her brother, Brindisi, 2 May 1869</title>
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
      <change when="2023-05-30" who="#mr">Corrected two page numbers in the notes</change>
      <change when="2022-11-08" who="#mr" status="proofed">Proofread against the facsimile</change>
      <change when="2022-10-21" who="#gb">Sciolte le abbreviazioni nella formula di chiusura</change>
      <change when="2021-09-14" who="#hw">Added a note on the Brindisi mail steamer</change>
      <change when="2021-04-06" who="#to" status="encoded">Tagged people, places and ships</change>
      <change when="2021-03-29" who="#to">Marked line and page breaks</change>
      <change when="2020-10-12" who="#gb">Riletto il poscritto: «Nane», non «Nene»</change>
      <change when="2020-02-17" who="#hw">Drafted the English translation</change>
      <change when="2019-11-05" who="#gb">Trascritto il verso e l’indirizzo</change>
      <change when="2019-10-22" who="#gb" status="draft">Prima trascrizione dall’originale</change>
      <change when="2019-10-01" who="#to">Created the file from the template</change>
    </revisionDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" xml:lang="it">
        <pb n="1" facs="https://img.example.org/01r.jpg"/>
        <opener>
          <dateline><placeName>Brindisi</placeName>, 2 maggio 1869</dateline>
          <salute>Caro <persName>Nane</persName>,</salute>
        </opener>
        <p>il vapore parte stasera e io non ho ancora chiuso il baule. Si chiama
          <lb/><name type="ship">Alcione</name> ed è più piccolo del nostro granaio.
          <note xml:lang="en">The weekly mail steamer to Alexandria; see pp. 41–42.</note></p>
        <p>Il signor <persName>Zanella</persName> mi ha contato i denari due volte, e due volte
          <lb/>mi ha chiesto se non avevo un fratello da mandare. Gli ho detto della tua gamba.</p>
        <pb n="2" facs="https://img.example.org/01v.jpg"/>
        <p>Di’ a <persName>Teresa</persName> che non lasci potare i gelsi a <persName>Bortolo</persName>.</p>
        <closer>Tua <choice><abbr>aff.ma</abbr><expan>affezionatissima</expan></choice> sorella
          <signed><persName>Livia</persName></signed></closer>
        <postscript><p>Nane, la chiave della bigattiera è sotto il vaso.</p></postscript>
        <trailer>Al signor <persName>Giovanni Marangon</persName>, <placeName>Vicenza</placeName></trailer>
      </div>
      <div type="translation" xml:lang="en">
        <p>Dear Nane, the steamer leaves tonight and I have not yet shut my trunk. She is called the
          Alcione and is smaller than our granary.</p>
        <p>Signor Zanella counted out the money twice, and twice asked whether I had no brother to send.
          I told him about your leg.</p>
        <p>Tell Teresa not to let Bortolo prune the mulberries. Your most loving sister, Livia.</p>
        <p>Nane, the key to the silkworm house is under the flowerpot.</p>
      </div>
    </body>
  </text>
</TEI>

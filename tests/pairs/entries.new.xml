<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><revisionDesc>
<change when="2022-05-01" who="#bq">Proofread</change>
<change when="2021-02-02" who="#uf">Transcribed</change>
</revisionDesc></teiHeader>
<text><body>
<p>Done.</p>
</body></text>
</TEI>

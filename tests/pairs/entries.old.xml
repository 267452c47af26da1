<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><revisionDesc>
<change when="2021-03-02" who="#uf">Transcribed</change>
</revisionDesc></teiHeader>
<text><body>
<p>Done.</p>
</body></text>
</TEI>

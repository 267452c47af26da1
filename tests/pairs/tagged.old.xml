<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Una wrote from Kellmouth to <persName>Bram</persName>.</p>
</body></text>
</TEI>

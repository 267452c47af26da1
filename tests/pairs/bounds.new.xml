<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Ask <persName>Una Farrow</persName>, the <hi>miller</hi>, for the key.</p>
</body></text>
</TEI>

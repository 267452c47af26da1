<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Ask <name>Una Farrow</name> for the key.</p>
</body></text>
</TEI>

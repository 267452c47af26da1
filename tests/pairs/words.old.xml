<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>We reached the old mill on Monday, wet and very tired.</p>
</body></text>
</TEI>

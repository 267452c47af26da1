<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>We reached the new stone bridge on Tuesday, wet and tired.</p>
</body></text>
</TEI>

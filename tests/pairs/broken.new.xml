<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>A <hi>fine day.</p>
</body></text>
</TEI>

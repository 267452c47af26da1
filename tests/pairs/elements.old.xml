<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>The ferry<note>Built in 1850.</note> sank.</p>
</body></text>
</TEI>

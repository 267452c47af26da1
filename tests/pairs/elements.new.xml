<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>The ferry sank.</p>
<p>Nobody was aboard.</p>
</body></text>
</TEI>

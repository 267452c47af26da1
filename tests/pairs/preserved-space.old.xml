<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<ab xml:space="preserve">left  right</ab>
</body></text>
</TEI>

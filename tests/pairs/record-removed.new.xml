<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<listPerson>
<person xml:id="bram"><persName>Bram Quill</persName><birth when="1840"/></person>
</listPerson>
</body></text>
</TEI>

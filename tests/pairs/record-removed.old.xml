<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<listPerson>
<person xml:id="ada"><persName>Ada Quill</persName></person>
<person xml:id="bram"><persName>Bram Quill</persName></person>
</listPerson>
</body></text>
</TEI>

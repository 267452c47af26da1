<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>The carrier <hi rend="a" n="1">comes</hi> at noon &amp; goes at two.</p>
</body></text>
</TEI>

<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Dated <date when="1871-03" cert="low">in March</date>.</p>
</body></text>
</TEI>

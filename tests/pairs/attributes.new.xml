<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Dated <date when="1871-04" resp="#uf">in March</date>.</p>
</body></text>
</TEI>

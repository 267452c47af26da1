<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>Keep this.</p>
<p>Perhaps a forgery.</p>
<p>And this.<!-- check the seal --></p>
</body></text>
</TEI>

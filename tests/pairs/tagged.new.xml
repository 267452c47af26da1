<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p><persName ref="#una">Una</persName> wrote from <placeName>Kellmouth</placeName> to Bram.</p>
</body></text>
</TEI>

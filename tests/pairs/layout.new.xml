<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>
    The carrier <hi n='1' rend='a'>comes</hi>
    at noon &#38; goes at two.
  </p>
</body></text>
</TEI>

<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<ab><lb n="1"/><supplied>ma</supplied>
    nibus
<lb n="2"/>see <title>Annals</title>iv
<lb/>sa
  <lb break="no"/>crum</ab>
</body></text>
</TEI>

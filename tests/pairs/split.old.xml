<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>The thaw has begun. Send the seed potatoes soon.</p>
</body></text>
</TEI>

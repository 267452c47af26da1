<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>It was <choice><sic>teh</sic><corr>the</corr></choice> first <del>boat</del> coach<note>See the map.</note> home.</p>
</body></text>
</TEI>

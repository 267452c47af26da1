<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<div n="1"><quote><p>The pears in our upper orchard froze in the second week of May.</p></quote></div>
<div n="2"><p>The ferry left the old pier on Monday with nine sheep and a piano on its deck.</p>
<p>Nobody has seen the schoolmaster since the fair closed and the tents came down.</p></div>
</body></text>
</TEI>

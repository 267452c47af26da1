<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>The pears in our upper orchard froze in May.</p>
<p>The ferry left the old pier on Monday with nine sheep and a piano.</p>
<p>Nobody has seen the schoolmaster since the fair closed.</p>
</body></text>
</TEI>

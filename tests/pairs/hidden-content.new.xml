<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>She notes that <quote>the weir is new</quote>.</p>
<p>See <bibl n="Q"> <ptr target="#quill"/> </bibl> too.</p> <p>edited here.</p>
</body></text>
</TEI>

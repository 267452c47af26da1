<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>She notes that <cit><quote>the weir is new</quote></cit>.</p>
<p>See <bibl> <ptr target="#quill"/> </bibl> too; edited here.</p>
</body></text>
</TEI>

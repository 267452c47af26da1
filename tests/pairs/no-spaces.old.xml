<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><body>
<p>今朝は駅まで歩いた。</p>
</body></text>
</TEI>

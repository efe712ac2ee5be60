<all><r id="1"><k>a</k><v>1</v></r><r id="2"><k>a</k><v>2</v></r></all>

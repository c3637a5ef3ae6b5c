"""Pictures of algebras. A picture is laid out once, as a scene, and each file format writes that.

`rendering.py` is the way in. It takes a picture through these steps:

1. A layout turns an algebra into a `Scene` of `scene.py`. The layouts are `plonka.py`, `orders.py`,
   `forests.py` and `boxes.py`, and `choice.py` picks one where the user did not. They place the
   members of an order with `layers.py`, and bend lines with `routing.py`.
2. `marks.py` adds the further operations and relations of an expansion. On a Płonka picture,
   `homomorphisms.py` adds arrowheads and colours, and `legend.py` explains them.
3. `sheets.py` puts the scenes, with their captions, in rows and on pages.
4. `svg.py`, `tikz.py`, `dot.py` or `png_pdf.py` writes the bytes.

`chart.py` stands apart: it plots the numbers of algebras.
"""

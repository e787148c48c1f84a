"""HTML for notebooks."""

import base64
import html
from collections.abc import Mapping


def figure(caption: str, pictures: Mapping[str, bytes]) -> str:
    """PNG pictures by their names, side by side above a caption."""
    images = "".join(
        f'<img alt="{html.escape(name)}" style="display:inline-block;max-height:24em"'
        f' src="data:image/png;base64,{base64.b64encode(png).decode()}">'
        for name, png in pictures.items()
    )
    return f"<div>{images}<p>{html.escape(caption)}</p></div>"

"""Records a panel's drawing. With no window there is no UILayout, so each call is held to its declaration."""

from types import SimpleNamespace

import bpy

_DECLARED = bpy.types.UILayout.bl_rna
_TYPES = {"STRING": str, "BOOLEAN": bool, "INT": int}


class Layout:
    def __init__(self, page=None):
        self.__dict__["page"] = page or SimpleNamespace(texts=[], buttons=[], rows=[])

    def __setattr__(self, name, value):
        assert name in _DECLARED.properties

    def __getattr__(self, name):
        parameters = {
            one.identifier: one for one in _DECLARED.functions[name].parameters if not one.is_output
        }
        required = [key for key, one in parameters.items() if one.is_required]

        def call(*args, **options):
            assert len(args) == len(required), name
            given = dict(zip(required, args, strict=True)) | options
            for key, value in given.items():
                _require_fit(parameters[key], value)
            return self._record(name, given)

        return call

    def _record(self, name, given):
        if given.get("text"):
            self.page.texts.append(given["text"])
        if name == "prop":
            assert given["property"] in given["data"].bl_rna.properties
        elif name == "operator":
            self.page.buttons.append(Button(given["operator"], given.get("text")))
            return self.page.buttons[-1]
        elif name == "panel":
            return Layout(self.page), Layout(self.page)
        elif name == "template_list":
            self._list(given)
        return Layout(self.page)

    def _list(self, given):
        data, kind = given["dataptr"], getattr(bpy.types, given["listtype_name"])
        for index, item in enumerate(getattr(data, given["propname"])):
            row = Layout()
            kind.draw_item(None, bpy.context, row, data, item, 0, data, given["active_propname"], index)
            self.page.rows.append(tuple(row.page.texts))


class Button:
    def __init__(self, idname, text):
        group, name = idname.split(".")
        operator = getattr(getattr(bpy.ops, group), name)
        self.__dict__.update(
            operator=operator, known=operator.get_rna_type().properties, text=text, options={}
        )

    def __setattr__(self, name, value):
        _require_fit(self.known[name], value)
        self.options[name] = value

    def press(self):
        return self.operator("EXEC_DEFAULT", True, **self.options)


def _require_fit(declared, value):
    if declared.type == "ENUM":
        assert value in declared.enum_items
    assert isinstance(value, _TYPES.get(declared.type, object))


def draw():
    layout = Layout()
    bpy.types.PILEHEAD_PT_panel.draw(SimpleNamespace(layout=layout), bpy.context)
    layout.page.text = " ".join(layout.page.texts)
    return layout.page


def press(text):
    (button,) = (one for one in draw().buttons if one.text == text)
    return button.press()

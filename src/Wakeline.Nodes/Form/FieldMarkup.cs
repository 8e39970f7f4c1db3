using static System.Net.WebUtility;

namespace Wakeline.Nodes.Form;

/// <summary>The HTML of one field. Every text is escaped here.</summary>
internal static class FieldMarkup
{
    public static string Write(Answer answer)
    {
        var field = answer.Field;
        return field.Type switch
        {
            "html" => $"<div class=\"html\">{CustomMarkup.CleanHtml(field.Default)}</div>",
            "hiddenField" => $"<input type=\"hidden\" name=\"{field.Id}\"{Attribute("value", answer.Text)}>",
            _ when field.IsChoice && (field.TakesSeveral || field.Type == "radio") => $"""
                <fieldset class="form-group" id="{field.Id}"{DescribedBy(answer)}>
                <legend class="form-label">{Label(field)}</legend>{Note(answer)}
                {string.Join('\n', field.Choices.Select(choice => Box(answer, choice)))}
                </fieldset>
                """,
            _ => $"""
                <div class="form-group">
                <label class="form-label" for="{field.Id}">{Label(field)}</label>{Note(answer)}
                {Control(answer)}
                </div>
                """,
        };
    }

    private static string Label(FormField field) =>
        HtmlEncode(field.Label) + (field.IsRequired ? " <span class=\"required\">(required)</span>" : "");

    private static string Note(Answer answer) => (answer.Problem ?? answer.Field.SelectionRule) is { } note
        ? $"<p class=\"{(answer.Problem is null ? "hint" : "error")}\" id=\"{answer.Field.Id}-note\">"
            + $"{HtmlEncode(note)}</p>"
        : "";

    private static string DescribedBy(Answer answer) =>
        Note(answer) == "" ? "" : $" aria-describedby=\"{answer.Field.Id}-note\"";

    private static string Box(Answer answer, string choice)
    {
        var field = answer.Field;
        var attributes = Attribute("type", field.TakesSeveral ? "checkbox" : "radio") + Attribute("name", field.Id)
            + Attribute("value", choice) + Flag("checked", answer.Texts.Contains(choice))
            + Flag("required", field.IsRequired && !field.TakesSeveral);
        return $"<label class=\"choice\"><input{attributes}> {HtmlEncode(choice)}</label>";
    }

    private static string Control(Answer answer)
    {
        var field = answer.Field;
        var common = $" class=\"form-input\" id=\"{field.Id}\" name=\"{field.Id}\"{DescribedBy(answer)}"
            + Flag("required", field.IsRequired) + (answer.Problem is null ? "" : " aria-invalid=\"true\"");
        var typed = common + Attribute("placeholder", field.Placeholder);
        var accepted = Attribute("accept", string.Join(',', field.FileTypes));
        return field.Type switch
        {
            "dropdown" => $"<select{common}><option value=\"\">Choose…</option>{Options(answer)}</select>",
            "file" => $"<input type=\"file\"{common}{accepted}{Flag("multiple", field.TakesSeveral)}>",
            "textarea" => $"<textarea{typed} rows=\"5\">{HtmlEncode(answer.Text)}</textarea>",
            "password" => $"<input type=\"password\"{typed}>",
            "number" => $"<input type=\"number\" step=\"any\"{typed}{Attribute("value", answer.Text)}>",
            _ => $"<input type=\"{field.Type}\"{typed}{Attribute("value", answer.Text)}>",
        };
    }

    private static string Options(Answer answer) => string.Concat(answer.Field.Choices.Select(choice =>
        $"<option{Attribute("value", choice)}{Flag("selected", choice == answer.Text)}>{HtmlEncode(choice)}</option>"));

    private static string Attribute(string name, string value) => value == "" ? "" : $" {name}=\"{HtmlEncode(value)}\"";

    private static string Flag(string name, bool isSet) => isSet ? $" {name}" : "";
}

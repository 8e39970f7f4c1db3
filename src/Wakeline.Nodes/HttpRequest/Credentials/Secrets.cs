namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>A credential's fields, each read as text, and blank if it is missing.</summary>
internal readonly record struct Secrets(JsonObject Json)
{
    public string this[string field] => Json[field] is { } value ? Js.ToTextOrJson(value) : "";
}

using System.Text;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>A body as it is sent. It has no media type if that is null.</summary>
internal readonly record struct EncodedBody(ReadOnlyMemory<byte> Bytes, string? MimeType);

internal abstract record RequestBody
{
    protected const string FormType = "application/x-www-form-urlencoded";

    /// <summary>Takes the media type that the user's headers name, if they name one.</summary>
    public abstract EncodedBody Encode(string? namedType);

    /// <summary>The same body with some fields set, as for the next page.</summary>
    public virtual RequestBody With(JsonObject fields) =>
        throw new NodeException(
            "Pagination and credentials can set fields only in a JSON object or a form. Change the body's type.");
}

internal sealed record JsonBody(JsonNode Value) : RequestBody
{
    public override EncodedBody Encode(string? namedType) =>
        Value is JsonObject fields && namedType?.StartsWith(FormType, StringComparison.OrdinalIgnoreCase) == true
            ? new FormBody(fields).Encode(namedType)
            : new(Encoding.UTF8.GetBytes(Js.Stringify(Value)), namedType ?? "application/json");

    public override RequestBody With(JsonObject fields) =>
        Value is JsonObject own ? new JsonBody(Fields.Merge(own, fields)) : base.With(fields);
}

internal sealed record FormBody(JsonObject Values) : RequestBody
{
    public override EncodedBody Encode(string? namedType) =>
        new(Encoding.UTF8.GetBytes(UrlEncoding.Encode(Values)), namedType ?? FormType);

    public override RequestBody With(JsonObject fields) => new FormBody(Fields.Merge(Values, fields));
}

/// <summary>Bytes as they are. A file's own type gives way to the headers, and a chosen type does not.</summary>
internal sealed record RawBody(ReadOnlyMemory<byte> Bytes, string? ChosenType, string? OwnType) : RequestBody
{
    public static RawBody Of(BinaryData file) => new(file.Content, null, file.MimeType);

    public static RawBody Of(string text, string mimeType) =>
        new(Encoding.UTF8.GetBytes(text), mimeType == "" ? null : mimeType, null);

    public override EncodedBody Encode(string? namedType) => new(Bytes, ChosenType ?? namedType ?? OwnType);
}

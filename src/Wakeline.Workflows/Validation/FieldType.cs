using System.Diagnostics.CodeAnalysis;

namespace Wakeline.Workflows;

/// <summary>What a value is expected to be.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the names that workflow files give to types.")]
public enum FieldType
{
    /// <summary>Anything.</summary>
    Any,

    /// <summary>Text. Loosely, any value: arrays and objects become their JSON.</summary>
    String,

    /// <summary>A number. Loosely, whatever JavaScript's <c>Number()</c> takes.</summary>
    Number,

    /// <summary>A number without a fraction.</summary>
    Integer,

    /// <summary>True or false. Loosely also 0 and 1, and either pair as text.</summary>
    Boolean,

    /// <summary>An array. Loosely also text that spells one.</summary>
    Array,

    /// <summary>An object that is not an array. Loosely also text that spells one.</summary>
    Object,

    /// <summary>Null and nothing else.</summary>
    Null,

    /// <summary>No value: a field of this type must be absent.</summary>
    Undefined,

    /// <summary>Text that <see cref="DateText"/> reads. It is converted to ISO 8601.</summary>
    DateTime,

    /// <summary>A time of day, such as <c>09:30</c> or <c>09:30:15</c>.</summary>
    Time,

    /// <summary>An email address without a display name.</summary>
    Email,

    /// <summary>An absolute HTTP, HTTPS or FTP address. Loosely, a missing scheme is taken to be HTTPS.</summary>
    Url,

    /// <summary>Text that is JSON, which is converted to its value, or a value that is not text.</summary>
    Json,

    /// <summary>A file as scripts see it: an object with <c>mimeType</c> and <c>data</c> or <c>id</c>.</summary>
    Binary,
}

namespace Wakeline.Workflows;

/// <summary>What a parameter holds, and so how it is edited.</summary>
public enum ParameterKind
{
    /// <summary>Text.</summary>
    Text,

    /// <summary>A number.</summary>
    Number,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>One of a list of choices.</summary>
    Options,

    /// <summary>An array of choices.</summary>
    MultiOptions,

    /// <summary>JSON, as text or as a value.</summary>
    Json,

    /// <summary>A date and time, as text.</summary>
    DateTime,

    /// <summary>A program or a query.</summary>
    Code,

    /// <summary>A value that the editor does not show.</summary>
    Hidden,

    /// <summary>An object that has only the fields that the user added.</summary>
    Collection,

    /// <summary>An object of named groups, each a <see cref="Rows"/> or a <see cref="Group"/>.</summary>
    FixedCollection,

    /// <summary>An array of objects that all have every field.</summary>
    Rows,

    /// <summary>One object that has every field.</summary>
    Group,

    /// <summary><c>{mode, value}</c>: a resource chosen from a list, or by its id or address.</summary>
    ResourceLocator,

    /// <summary><c>{mappingMode, value, matchingColumns, schema}</c>: values for a resource's fields.</summary>
    ResourceMapper,

    /// <summary><c>{combinator, conditions: [{leftValue, operator, rightValue}], options}</c>.</summary>
    Filter,

    /// <summary><c>{assignments: [{name, type, value}]}</c>.</summary>
    Assignments,
}

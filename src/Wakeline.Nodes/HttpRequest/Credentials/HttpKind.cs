namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>A type of credential that requests can use: its fields, and how they become a proof.</summary>
internal sealed record HttpKind(string Type, IReadOnlyList<Parameter> Fields, Func<Secrets, Proof> Prove);

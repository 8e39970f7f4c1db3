using Wakeline.Core.Keys;

namespace Wakeline.Functions.Http;

/// <summary>
/// The scopes that may call a function, besides admin. Worker and agent keys have grants as well, and a function that
/// allows them must go through the classes in <c>Keys/Scoped</c>, which check those.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class AllowAttribute(params KeyScope[] scopes) : Attribute
{
    public KeyScope[] Scopes { get; } = scopes;
}

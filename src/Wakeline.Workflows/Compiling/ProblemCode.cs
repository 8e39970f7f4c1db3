namespace Wakeline.Workflows.Compiling;

/// <summary>The codes of problems. Scripts rely on them, so they never change.</summary>
internal static class ProblemCode
{
    public const string Unreadable = "unreadable";
    public const string DuplicateName = "duplicate_name";
    public const string DanglingConnection = "dangling_connection";
    public const string UnusedConnection = "unused_connection";
    public const string InvalidSetting = "invalid_setting";
    public const string UnknownNode = "unknown_node";
    public const string UnknownVersion = "unknown_version";
    public const string MissingVersion = "missing_version";
    public const string UnknownOperation = "unknown_operation";
    public const string NotImplemented = "not_implemented";
    public const string MissingParameter = "missing_parameter";
    public const string MissingCredential = "missing_credential";
    public const string UnknownCredentialType = "unknown_credential_type";
    public const string InvalidParameter = "invalid_parameter";
    public const string UnknownParameter = "unknown_parameter";
    public const string InvalidExpression = "invalid_expression";
    public const string InvalidCode = "invalid_code";
    public const string UnknownOperator = "unknown_operator";
    public const string MissingSubNode = "missing_sub_node";
    public const string InvalidSubNode = "invalid_sub_node";
    public const string DuplicateToolName = "duplicate_tool_name";
    public const string RegistrationFailed = "registration_failed";
    public const string Deprecated = "deprecated";
    public const string Hint = "hint";
    public const string NoTrigger = "no_trigger";
}

using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Judge.App.Permissions;

/// <summary>
/// Joins the conditions of a query. A rule that cannot apply to a viewer is left out as null, so a learner's queries do
/// not pay for the rules on teachers.
/// </summary>
internal static class Conditions
{
    public static Expression<Func<T, bool>> Not<T>(Expression<Func<T, bool>> test) =>
        Expression.Lambda<Func<T, bool>>(Expression.Not(test.Body), test.Parameters);

    /// <summary>With no condition, nothing meets it.</summary>
    public static Expression<Func<T, bool>> AnyOf<T>(params Expression<Func<T, bool>>?[] tests) =>
        tests
            .OfType<Expression<Func<T, bool>>>()
            .DefaultIfEmpty(_ => false)
            .Aggregate((left, right) => Join(Expression.OrElse, left, right));

    public static Expression<Func<T, bool>> Both<T>(Expression<Func<T, bool>> left, Expression<Func<T, bool>> right) =>
        Join(Expression.AndAlso, left, right);

    private static Expression<Func<T, bool>> Join<T>(
        Func<Expression, Expression, Expression> combine,
        Expression<Func<T, bool>> left,
        Expression<Func<T, bool>> right
    ) =>
        Expression.Lambda<Func<T, bool>>(
            combine(left.Body, ReplacingExpressionVisitor.Replace(right.Parameters[0], left.Parameters[0], right.Body)),
            left.Parameters
        );
}

using System.Collections;
using System.Linq.Expressions;

namespace StateStore.Blazor;

/// <summary>
/// An in-memory query that a component gave to a child, such as a grid, which sorts and pages it outside its own render.
/// What running it reads counts for the giver. It only passes the child's expressions on.
/// </summary>
internal sealed class TrackedQuery<T>(IQueryable<T> query, ReadTracker giver) : IOrderedQueryable<T>, IQueryProvider
{
    public Type ElementType => query.ElementType;

    public Expression Expression => query.Expression;

    public IQueryProvider Provider => this;

    public IEnumerator<T> GetEnumerator() => LateReads.Run(giver, static query => query.ToList(), query).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public IQueryable CreateQuery(Expression expression)
    {
        var created = query.Provider.CreateQuery(expression);
        return created is IQueryable<T> same && same.ElementType == typeof(T) ? new TrackedQuery<T>(same, giver) : created;
    }

    public IQueryable<TElement> CreateQuery<TElement>(Expression expression) => new TrackedQuery<TElement>(query.Provider.CreateQuery<TElement>(expression), giver);

    public object? Execute(Expression expression) => LateReads.Run(giver, query.Provider.Execute, expression);

    public TResult Execute<TResult>(Expression expression) => LateReads.Run(giver, query.Provider.Execute<TResult>, expression);
}

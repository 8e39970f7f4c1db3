import { Route, Switch } from 'wouter';
import { NoSuchPage } from '../shell/NoSuchPage';
import { ExecutionList } from './ExecutionList';
import { ExecutionPage } from './page/ExecutionPage';

export default function ExecutionsScreen() {
  return (
    <Switch>
      <Route path="/executions" component={ExecutionList} />
      <Route path="/executions/:id">{({ id }) => <ExecutionPage key={id} id={id} />}</Route>
      <Route component={NoSuchPage} />
    </Switch>
  );
}

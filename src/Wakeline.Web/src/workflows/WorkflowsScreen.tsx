import { lazy } from 'react';
import { Route, Switch } from 'wouter';
import { NoSuchPage } from '../shell/NoSuchPage';
import { WorkflowList } from './WorkflowList';

const EditorScreen = lazy(() => import('../editor/EditorScreen'));

export default function WorkflowsScreen() {
  return (
    <Switch>
      <Route path="/workflows" component={WorkflowList} />
      <Route path="/workflows/:id">{({ id }) => <EditorScreen key={id} id={id} />}</Route>
      <Route component={NoSuchPage} />
    </Switch>
  );
}
